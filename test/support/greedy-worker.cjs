// A task for a worker pool that takes all the time or all the memory that it gets. It splits text, as real tasks do.
// Node 24 sometimes cannot interrupt an optimised loop that only calls `Array(n).fill()`.
module.exports = (task) => {
  const hoard = [];
  while (task !== 'nothing') if (task === 'memory') hoard.push('word '.repeat(1000).split(' '));
  return 'done';
};
