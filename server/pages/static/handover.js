// The typed email, carried to the next page. In an address it would end up in logs and in the history.

const KEY = "polylogin-email";

export function handOver(email) {
  try {
    sessionStorage.setItem(KEY, email);
  } catch {
    // Where storage is turned off, the email is typed again.
  }
}

export function takeOver() {
  try {
    const email = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return email ?? "";
  } catch {
    return "";
  }
}
