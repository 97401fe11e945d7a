// Requests of a signed-in user. The cookies are the browser's business; this only renews them.

import { REFRESH, SESSIONS, call } from "./api.js";

let renewal = null;

// Without a session it leaves for the sign-in page, and never answers.
export async function callSignedIn(method, path, body) {
  let reply = await call(method, path, body);
  if (reply.status === 401) {
    const renewed = await renew();
    reply = renewed.ok ? await call(method, path, body) : renewed;
  }
  return reply.status === 401 ? leave() : reply;
}

// Both cookies reach the refresh path, so this works after the access cookie has expired too.
export async function signOut() {
  let reply = await call("DELETE", REFRESH);
  if (reply.status === 401) reply = await endAnotherClientsSession();
  return reply.ok || reply.status === 401 ? leave() : reply;
}

// The account routes take any client's cookie, so the page may show a session that its own client can't end.
async function endAnotherClientsSession() {
  const listed = await call("GET", SESSIONS);
  return listed.ok ? call("DELETE", `${SESSIONS}/${listed.body.sessions.find((it) => it.current).id}`) : listed;
}

// Requests that fail together share one refresh.
function renew() {
  renewal ??= call("POST", REFRESH).finally(() => (renewal = null));
  return renewal;
}

function leave() {
  location.replace("/login");
  return new Promise(() => {});
}
