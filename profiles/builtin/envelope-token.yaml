name: envelope-token
description: Username and password; one 24-hour bearer token in a status, message and data envelope

tokens:
  access:
    lifetime: 24h
    claims: {sub: "{user.username|text}", userId: "{user.number}"}

login:
  route: POST /api/v1/auth/login
  fields:
    username:
      is: username
      allow_blank: false
      messages:
        missing: Username is required
        wrong_type: Username is required
        invalid: Username holds a character that is not allowed
    password:
      is: password
      allow_blank: false
      messages:
        missing: Password is required
        wrong_type: Password is required
        too_long: Password must be at most {field.max_length} characters
        invalid: Password holds a character that is not allowed
  reply:
    body:
      status: success
      message: Login successful
      data:
        token: "{access.token}"
        username: "{user.username}"
        expiresAt: "{access.expires_at}"

logout:
  route: POST /api/v1/auth/logout
  reply:
    body: {status: success, message: Logout successful, data: null}

me:
  route: GET /api/v1/auth/me
  reply:
    body:
      status: success
      message: Authenticated
      data: {username: "{user.username}"}

errors:
  default:
    body: {status: error, message: "{error.message}", data: null}
  invalid_credentials: {message: Invalid username or password}
  invalid_request:
    body:
      status: error
      message: Validation failed
      data:
        errors: {"{field.name}": "{field.message}"}
