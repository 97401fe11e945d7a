name: envelope-otp
description: Email and password, then a mailed code after too many failures; both tokens in cookies
reports_inactive: before_password

tokens:
  access:
    lifetime: 15m
    cookie: {name: access_token, path: /}
  refresh:
    lifetime: 30d
    cookie: {name: refresh_token, path: /api/v1/auth/refresh}

login:
  route: POST /api/v1/auth/login
  fields:
    email: email
    password: {is: password, max_length: 255}
    otp: code
    deviceName: device_name
  reply:
    body:
      success: true
      message: Login successful
      data: &user
        userId: "{user.id}"
        email: "{user.email|text}"
        organizationId: "{organization.id}"
        firstName: "{user.first_name}"
        lastName: "{user.last_name}"
        role: {id: "{role.id}", name: "{role.name}", description: "{role.description}"}
        permissions:
          - resource: "{permission.resource}"
            action: "{permission.action}"
            scope: "{permission.scope}"

refresh:
  route: POST /api/v1/auth/refresh
  reply:
    body: {success: true, message: Token refreshed, data: *user}

logout:
  route: POST /api/v1/auth/logout
  reply:
    body: {success: true, message: Logout successful}

me:
  route: GET /api/v1/auth/me
  reply:
    body: {success: true, message: Authenticated, data: *user}

errors:
  default:
    body: {success: false, message: "{error.message}", error: "{error.code}"}
  invalid_request: {code: VALIDATION_ERROR}
  invalid_credentials: {message: Invalid email or password, code: INVALID_CREDENTIALS}
  email_not_verified: {message: Please verify your email to continue, code: EMAIL_NOT_VERIFIED}
  account_inactive: {message: Account access restricted, code: ACCOUNT_INACTIVE}
  code_required:
    status: 200
    body: {success: false, message: Additional verification required, requiresOtp: true}
  invalid_code: {message: Invalid or expired verification code, code: INVALID_OTP}
  server_error: {message: Unable to process login request, code: LOGIN_FAILED}
  database_unavailable: {code: UNAVAILABLE}
