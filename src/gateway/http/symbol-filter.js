/* global document */
// The symbol index of the built-in API reference. Stored pages load this by its path.
document.getElementById('filter')?.addEventListener('input', ({ target }) => {
  const wanted = target.value.trim().toLowerCase();
  for (const item of document.querySelectorAll('#symbols li')) {
    item.hidden = !item.firstChild.textContent.toLowerCase().includes(wanted);
  }
});
