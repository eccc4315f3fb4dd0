"use strict";
// Listens on the document, so that a preview can replace the rules under it.
{
  const filter = document.getElementById("filter");

  const applyFilter = () => {
    const wanted = filter.value.trim().toLowerCase().replace(/^<|>$/g, "");
    const sections = [...document.querySelectorAll("section")];
    for (const section of sections) section.hidden = !section.dataset.rule.toLowerCase().includes(wanted);
    document.getElementById("no-match").hidden = sections.some((section) => !section.hidden);
  };

  // A saved diagram has no style sheet, and drawing programs know few of its features.
  const ink = "#59636e";
  const looks = {
    ".track": { fill: "none", stroke: ink, "stroke-width": 1.5 },
    ".arrows": { fill: ink },
    rect: { fill: "#f5f7f9", stroke: ink },
    ".rule": { fill: "#e3efff" },
    ".terminal": { fill: "#e4f5e6" },
    ".token": { fill: "#fdf3dc" },
    ".opaque": { "stroke-dasharray": "3 3" },
    ".frame": { fill: "none" },
    text: { fill: "#1f2328", "font-family": "monospace", "font-size": 13 },
    ".remark": { fill: ink, "font-size": 11 },
  };

  const standalone = (diagram) => {
    const copy = diagram.cloneNode(true);
    for (const link of copy.querySelectorAll("a")) link.replaceWith(...link.childNodes);
    for (const [selector, attributes] of Object.entries(looks)) {
      for (const element of copy.querySelectorAll(selector)) {
        for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      }
    }
    copy.setAttributeNS("http://www.w3.org/XML/1998/namespace", "xml:space", "preserve");
    copy.insertAdjacentHTML("afterbegin", '<rect width="100%" height="100%" fill="#fff"/>');
    return new XMLSerializer().serializeToString(copy);
  };

  // A preview that cannot download takes the event and saves the file itself.
  const save = (section) => {
    const name = section.dataset.rule.replace(/[^\p{L}\p{N}_-]+/gu, "_") + ".svg";
    const svg = standalone(section.querySelector(".diagram svg"));
    if (document.dispatchEvent(new CustomEvent("save-diagram", { detail: { name, svg }, cancelable: true }))) {
      const href = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(svg);
      Object.assign(document.createElement("a"), { href, download: name }).click();
    }
  };

  const uncover = (target) => {
    if (target?.hidden) {
      filter.value = "";
      applyFilter();
    } else if (target?.matches("details")) {
      target.open = true;
    }
  };

  filter.addEventListener("input", applyFilter);
  document.addEventListener("click", ({ target }) => {
    const link = target.closest("a[href]");
    if (target.matches(".save")) save(target.closest("section"));
    else if (link) uncover(document.getElementById(link.getAttribute("href").slice(1)));
  }, true);
}
