/* global document, location */
// Filters the symbol index of the built-in API reference. Stored pages load this script by its path.
const filter = document.getElementById('filter');

function showMatches() {
  const wanted = filter.value.trim().toLowerCase();
  for (const item of document.querySelectorAll('#symbols li')) {
    item.hidden = !item.firstChild.textContent.toLowerCase().includes(wanted);
  }
}

filter?.addEventListener('input', showMatches);
// The page of a long type links to the index with the type's name as the URL fragment.
if (filter && location.hash) {
  filter.value = location.hash.slice(1);
  showMatches();
}
