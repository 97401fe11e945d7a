name: user-id
description: Username and password; answers with the user's number and keeps no session

login:
  route: POST /api/login
  check_content_type: true
  fields:
    username: username
    password: password
  reply:
    body: {user_id: "{user.number}"}

field_messages:
  wrong_type: invalid JSON format

errors:
  default:
    body: {error: "{error.message}"}
  wrong_content_type: {status: 400, message: Content-Type must be application/json}
  malformed_body: {message: invalid JSON format}
  invalid_credentials: {message: invalid username or password}
  email_not_verified: {message: email not verified}
  missing_token: {message: authentication required}
  invalid_token: {message: invalid or expired token}
  too_many_attempts: {message: too many attempts}
  foreign_origin: {message: origin not allowed}
  not_found: {message: not found}
  method_not_allowed: {message: method not allowed}
  too_large: {message: request body too large}
  server_error: {message: server error}
  database_unavailable: {message: database connection failed}
  unavailable: {message: service unavailable}
