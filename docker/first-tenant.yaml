# A setup file to start from. `default` is the tenant that answers on http://localhost:8000.
tenants:
  - slug: default
    name: My company
    clients:
      - {slug: web, profile: envelope-otp}
      - {slug: api, profile: problem-json}
