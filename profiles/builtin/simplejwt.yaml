name: simplejwt
description: Django REST framework's Simple JWT, with rotating refresh tokens

tokens:
  access:
    lifetime: 5m
    claims: {token_type: access, jti: "{token.id}", user_id: "{user.number|text}"}
  refresh:
    lifetime: 1d
    claims: {token_type: refresh, jti: "{token.id}", user_id: "{user.number|text}"}

login:
  route: POST /api/token/
  accepts: [json, form]
  fields:
    username: {is: username, allow_blank: false}
    password: {is: password, allow_blank: false}
  reply:
    body: {refresh: "{refresh.token}", access: "{access.token}"}

refresh:
  route: POST /api/token/refresh/
  accepts: [json, form]
  fields:
    refresh: {is: refresh_token, required: true, allow_blank: false}
  reply:
    body: {access: "{access.token}", refresh: "{refresh.token}"}

field_messages:
  missing: This field is required.
  "null": This field may not be null.
  blank: This field may not be blank.
  wrong_type: Not a valid string.
  too_long: Ensure this field has no more than {field.max_length} characters.
  invalid: Null characters are not allowed.

errors:
  default:
    body: {detail: "{error.message}"}
  invalid_request:
    body: {"{field.name}": ["{field.message}"]}
  malformed_body: {message: JSON parse error}
  not_an_object:
    body: {non_field_errors: ["Invalid data. Expected a dictionary, but got list."]}
  invalid_credentials:
    message: No active account found with the given credentials
    headers: &challenge {WWW-Authenticate: Bearer realm="api"}
  missing_token: {message: Authentication credentials were not provided., headers: *challenge}
  invalid_token:
    headers: *challenge
    body: {detail: Token is invalid, code: token_not_valid}
  method_not_allowed: {message: 'Method "{request.method}" not allowed.'}
  too_many_attempts: {message: "Request was throttled. Expected available in {error.retry_after} seconds."}
  not_found: {message: Not found.}
  server_error: {message: A server error occurred.}
