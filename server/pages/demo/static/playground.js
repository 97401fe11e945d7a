// The playground: choose a tenant and a client, and have the server send that client's requests to itself.

import { watchMailbox } from "./mailbox.js";
import { clearPanes, showResult } from "./panes.js";

const byId = (id) => document.getElementById(id);
const tenants = JSON.parse(byId("tenants").textContent);
const buttons = [...document.querySelectorAll("[data-operation]")];

const chosenTenant = () => tenants[byId("tenant").selectedIndex];
const chosenClient = () => chosenTenant()?.clients[byId("client").selectedIndex];

let tokens = {}; // they are kept after a logout, to show that they no longer work
let underWay = null;

function chooseTenant() {
  const { address = "", clients = [] } = chosenTenant() ?? {};
  const label = ({ slug, profile }) => (slug === profile ? profile : `${profile} (client ${slug})`);
  byId("client").replaceChildren(...clients.map((client) => new Option(label(client), client.slug)));
  byId("hosted").href = `${address}/login`;
  chooseClient();
}

function chooseClient() {
  const client = chosenClient();
  byId("description").textContent = client?.description ?? "This tenant has no client to try.";
  byId("name").labels[0].textContent = client?.name_label ?? "Email";
  byId("name").value = client?.name ?? "";
  byId("secret").value = client?.password ?? "";
  byId("code").value = "";
  byId("code-field").hidden = !client?.takes_code;
  [tokens, underWay] = [{}, null];
  clearPanes();
  showButtons();
}

function showButtons() {
  for (const button of buttons) {
    const { operation } = button.dataset;
    button.hidden = !chosenClient()?.operations.includes(operation);
    button.disabled = operation !== "login" && !tokens.access;
  }
}

async function run(operation) {
  const [name, password, code] = ["name", "secret", "code"].map((id) => byId(id).value);
  const trial = { tenant: chosenTenant().slug, client: chosenClient().slug, operation, name, password, code, tokens };
  byId("trouble").textContent = "";
  underWay = trial;
  const result = await send(trial);
  if (underWay !== trial) return; // another choice or request came after it
  if (!result.reply) {
    byId("trouble").textContent = result.detail;
    return;
  }
  for (const [purpose, token] of Object.entries(result.tokens)) tokens[purpose] = token.value;
  if (result.tokens.access) byId("code").value = "";
  showResult(result);
  showButtons();
}

async function send(trial) {
  try {
    const options = { method: "POST", body: JSON.stringify(trial), referrerPolicy: "strict-origin" };
    return await (await fetch("/_polylogin/demo/trials", options)).json();
  } catch {
    return { detail: "The demo did not answer. Is it still running?" };
  }
}

byId("trial").addEventListener("submit", (event) => {
  event.preventDefault();
  run("login");
});
for (const button of buttons.filter(({ type }) => type === "button")) {
  button.addEventListener("click", () => run(button.dataset.operation));
}
byId("tenant").addEventListener("change", chooseTenant);
byId("client").addEventListener("change", chooseClient);

const isHere = (address) => address === location.origin;
byId("tenant").append(...tenants.map(({ name, slug, address }) => new Option(name, slug, false, isHere(address))));
chooseTenant();
watchMailbox();
document.querySelector(".unscripted").remove();
