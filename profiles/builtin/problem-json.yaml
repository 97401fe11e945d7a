name: problem-json
description: Email and password; both tokens in a flat body, and RFC 9457 errors

tokens:
  access:
    lifetime: 15m
    scheme: [JWT, Bearer]
    claims: &claims {sub: "{user.id}", tenant_id: "{tenant.id}", role: "{role.name}"}
  refresh:
    lifetime: 7d
    claims: *claims

login:
  route: POST /api/v1/login
  fields:
    email: email
    password: password
    tenant_id: tenant
  reply: &signed_in
    body:
      user_id: "{user.id}"
      user_email: "{user.email}"
      user_name: "{user.name}"
      user_role: "{role.name}"
      tenant_id: "{tenant.id}"
      session_id: "{session.id}"
      access_token: "{access.token}"
      access_expiry: "{access.expires_at}"
      refresh_token: "{refresh.token}"
      refresh_expiry: "{refresh.expires_at}"
      login_at: "{session.created_at}"

refresh:
  route: POST /api/v1/refresh
  fields:
    refresh_token: refresh_token
    tenant_id: tenant
  reply: *signed_in

logout:
  route: [POST /api/v1/logout, DELETE /api/v1/refresh]
  fields:
    refresh_token: refresh_token
  reply: {status: 204}

me:
  route: GET /api/v1/me
  reply:
    body:
      user_id: "{user.id}"
      user_email: "{user.email}"
      user_name: "{user.name}"
      user_role: "{role.name}"
      tenant_id: "{tenant.id}"
      session_id: "{session.id}"

errors:
  default:
    content_type: application/problem+json
    body: {type: "about:blank", title: "{error.title}", status: "{error.status}", detail: "{error.message}"}
  invalid_request: {message: "{field.message}."}
  malformed_body: {message: Invalid request body format. Please check your JSON syntax.}
  invalid_credentials: {message: Invalid email or password.}
  email_not_verified: {message: Please verify your email to continue.}
  missing_token: {message: Authentication required.}
  invalid_token: {message: Invalid or expired token.}
  too_many_attempts: {message: Too many login attempts from this IP address. Please try again later.}
  foreign_origin: {message: Origin not allowed.}
  not_found: {message: Not found.}
  method_not_allowed: {message: Method not allowed.}
  too_large: {message: Request body too large.}
  server_error: {message: Failed to process login. Please try again later.}
  database_unavailable: {message: Service temporarily unavailable. Please try again later.}
  unavailable: {message: Service temporarily unavailable. Please try again later.}
