// Once the classic header has scrolled away, a class hides it. No node is added or removed.
addEventListener("scroll", () => {
  const header = document.querySelector(".sticky-header-wrapper");
  header?.classList.toggle("is-stuck", header.getBoundingClientRect().bottom < 0);
});
