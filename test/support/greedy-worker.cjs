// A task for a worker pool that takes all the time or all the memory that it gets.
module.exports = (task) => {
  const hoard = [];
  while (task !== 'nothing') if (task === 'memory') hoard.push(Array(1000).fill(hoard.length));
  return 'done';
};
