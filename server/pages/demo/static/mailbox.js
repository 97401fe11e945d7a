// The development mailbox, kept up to date while the page is in view.

const POLL_MS = 2000;

const list = document.getElementById("mails");
const shown = new Set();

export function watchMailbox() {
  readMailbox();
  setInterval(() => document.hidden || readMailbox(), POLL_MS);
}

async function readMailbox() {
  // The demo may have been stopped. The next look finds it again.
  const mailbox = await fetch("/_polylogin/demo/mailbox").then((response) => response.json()).catch(() => ({}));
  const fresh = (mailbox.mails ?? []).filter(({ id }) => !shown.has(id));
  if (fresh.length === 0) return;
  for (const { id } of fresh) shown.add(id);
  list.prepend(...fresh.map(entry));
  list.querySelector("details").open = true;
  document.getElementById("no-mail").hidden = true;
}

function entry({ to, subject, date, text, link }) {
  const item = document.getElementById("mail").content.cloneNode(true);
  item.querySelector(".subject").textContent = subject;
  item.querySelector(".recipient").textContent = `to ${to}, ${new Date(date).toLocaleTimeString()}`;
  item.querySelector("pre").textContent = text;
  if (link) item.querySelector("a").href = link;
  else item.querySelector("a").remove();
  return item;
}
