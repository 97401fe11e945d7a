// PocketBase runs this as a migration. It turns the request log off and leaves every other setting as shipped.
migrate((app) => {
  const settings = app.settings();
  settings.logs.maxDays = 0;
  app.save(settings);

  // Without a superuser, `serve` would open a browser.
  const superuser = new Record(app.findCollectionByNameOrId("_superusers"));
  superuser.setEmail("superuser@example.com");
  superuser.setRandomPassword();
  app.save(superuser);

  // One user is made the usual way, and the others share that one's hash.
  const first = new Record(app.findCollectionByNameOrId("users"));
  first.setEmail("user-1@example.com");
  first.setPassword($os.getenv("BENCH_PASSWORD"));
  first.setVerified(true);
  first.set("name", "Sample User");
  app.save(first);
  app
    .db()
    .newQuery(
      `WITH RECURSIVE numbers (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM numbers WHERE n < {:users})
       INSERT INTO users (email, tokenKey, password, name, verified, created, updated)
       SELECT 'user-' || n || '@example.com', hex(randomblob(25)), password, name, verified, created, updated
       FROM numbers, users`,
    )
    .bind({ users: Number($os.getenv("BENCH_USERS")) })
    .execute();

  const people = app.findAllRecords("users").map((user) => [user.id, user.email(), user.newAuthToken()]);
  $os.writeFile("people.json", JSON.stringify(people), 0o600);
});
