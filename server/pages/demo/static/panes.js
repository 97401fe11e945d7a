// A trial's result, in the four panes.

const JSON_PARTS = /("(?:[^"\\]|\\.)*"(?:: )?|[^\s"{}[\],]+)/;
const TOKENS = /(eyJ[\w-]+\.[\w-]+\.[\w-]+)/;

const byId = (id) => document.getElementById(id);

function span(className, text) {
  const element = Object.assign(document.createElement("span"), { className });
  element.append(...withTokens(text));
  return element;
}

// A token is shown cut short, and is selected and copied whole.
function withTokens(text) {
  const token = (textContent) => Object.assign(document.createElement("span"), { className: "token", textContent });
  return text.split(TOKENS).map((part, index) => (index % 2 ? token(part) : part));
}

export function clearPanes() {
  fill("request", [], "Log in to see the request.");
  fill("reply", [], "The server’s reply appears here.");
  fill("cookies", [], "Cookies that the reply sets.");
  fill("claims", [], "The claims of the tokens that it issues.");
  byId("status").textContent = "";
}

export function showResult({ status, milliseconds, request, reply, cookies, tokens }) {
  fill("request", message(request));
  fill("reply", message(reply));
  fill("cookies", cookies.map(cookie), "This reply sets no cookie.");
  fill("claims", Object.entries(tokens).map(claims), "This reply holds no token.");
  byId("status").textContent = `${status} in ${milliseconds} ms`;
  byId("status").classList.toggle("good", status < 400);
}

function fill(id, paragraphs, otherwise) {
  const parts = paragraphs.flatMap((paragraph, index) => (index ? ["\n\n", ...paragraph] : paragraph));
  byId(id).replaceChildren(...(parts.length ? parts : [span("empty", otherwise)]));
}

function message({ first_line, headers, body }) {
  const head = [span("strong", first_line), ...headers.flatMap(([name, value]) => line(name, value))];
  return body ? [head, indented(body)] : [head];
}

function cookie({ name, value, attributes }) {
  const pairs = [["value", value || "(cleared)"], ...Object.entries(attributes)];
  return [span("strong", name), ...pairs.flatMap(([key, setting]) => line(key, setting || "yes"))];
}

const claims = ([purpose, token]) => [span("strong", `${purpose} token\n`), ...indented(JSON.stringify(token.claims))];

const line = (name, value) => ["\n", span("muted", `${name}: `), ...withTokens(value)];

function indented(text) {
  try {
    const parts = JSON.stringify(JSON.parse(text), null, 2).split(JSON_PARTS);
    return parts.map((part, index) => (index % 2 ? span(kindOf(part), part) : part));
  } catch {
    return withTokens(text); // a form, or plain text
  }
}

function kindOf(part) {
  if (!part.startsWith('"')) return "literal";
  return part.endsWith('"') ? "string" : "key";
}
