/* global document, location */
// The symbol index of the built-in API reference. Stored pages load this by its path.
const filter = document.getElementById('filter');

function showMatches() {
  const wanted = filter.value.trim().toLowerCase();
  for (const item of document.querySelectorAll('#symbols li')) {
    item.hidden = !item.firstChild.textContent.toLowerCase().includes(wanted);
  }
}

filter?.addEventListener('input', showMatches);
// A long type's page links here with its name.
if (filter && location.hash) {
  filter.value = location.hash.slice(1);
  showMatches();
}
