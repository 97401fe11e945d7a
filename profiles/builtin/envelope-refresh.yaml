name: envelope-refresh
description: Email and password; a bearer token in the body and a refresh token in a cookie
reports_inactive: before_password
lifetimes_from_environment: true

tokens:
  access:
    lifetime: 15m
    claims: &claims {userId: "{user.id}", email: "{user.email}", role: "{role.name}"}
  refresh:
    lifetime: 7d
    claims: *claims
    cookie: {name: refreshToken, path: /api/v1/auth/refresh, same_site: Lax, production_same_site: Strict}

login:
  route: POST /api/v1/auth/login
  fields:
    email:
      is: email
      messages: {default: Invalid email format}
    password:
      is: password
      messages:
        missing: Password is required
        wrong_type: Password must be a string
        too_long: Password must be at most {field.max_length} characters
        invalid: Password holds a character that is not allowed
  reply:
    body:
      status: success
      message: Login successful
      data:
        user: &user {id: "{user.id}", email: "{user.email}", name: "{user.name}", role: "{role.name}"}
        accessToken: "{access.token}"

refresh:
  route: POST /api/v1/auth/refresh
  reply:
    body:
      status: success
      message: Token refreshed
      data: {accessToken: "{access.token}"}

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
      data: {user: *user}

errors:
  default:
    body: {status: error, statusCode: "{error.status}", message: "{error.message}"}
  invalid_credentials: {message: Invalid email or password}
  account_inactive: {message: Account has been deactivated}
  invalid_request:
    body:
      status: error
      statusCode: "{error.status}"
      message: Validation failed
      errors:
        - {field: "{field.name}", message: "{field.message}"}
