// Time that runs out.

const TICK_MS = 250;

// Calls `tick` with the whole seconds left, last with 0. Gives a function that stops it.
// It goes by the clock and not by its ticks, which a tab in the background gets few of.
export function countDown(seconds, tick) {
  const end = Date.now() + seconds * 1000;
  const timer = setInterval(update, TICK_MS);
  let shown;
  function update() {
    const left = Math.max(0, Math.ceil((end - Date.now()) / 1000));
    if (left === 0) clearInterval(timer);
    if (left !== shown) tick((shown = left));
  }
  update();
  return () => clearInterval(timer);
}

// 0:59, 10:00 or 1:00:00.
export function asClock(seconds) {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = (number) => String(number).padStart(2, "0");
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}
