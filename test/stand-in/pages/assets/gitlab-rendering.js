// GitLab renders its controls and rows after the page has loaded, and far rows and lines only on scrolling.

function fillNearRows() {
  const observer = new IntersectionObserver(
    (changes) => {
      for (const { target: row } of changes.filter(({ isIntersecting }) => isIntersecting)) {
        observer.unobserve(row);
        row.replaceChildren(row.querySelector("template").content);
      }
    },
    { root: document.querySelector(".panel-content"), rootMargin: "1500px" },
  );
  for (const row of document.querySelectorAll(":is(tr.tree-item, pre.code):has(> template)")) {
    observer.observe(row);
  }
}

function renderApps() {
  for (const template of document.querySelectorAll("template.vue-app")) {
    const mountPoint = template.closest("#js-repository-blob-header-app") ?? template;
    mountPoint.replaceWith(template.content);
  }
  fillNearRows();
}

const darkScheme = matchMedia("(prefers-color-scheme: dark)");
const followScheme = () => document.documentElement.classList.toggle("gl-dark", darkScheme.matches);

followScheme();
darkScheme.addEventListener("change", followScheme);
document.addEventListener("DOMContentLoaded", () => setTimeout(renderApps));
document.addEventListener("soft-nav:end", renderApps);
