/** Interpolates between neighbours, so the median of an even count is the mean of the middle two. */
export function quantile(numbers, share) {
  const sorted = Float64Array.from(numbers).sort();
  const position = (sorted.length - 1) * share;
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}

export function median(numbers) {
  return quantile(numbers, 0.5);
}
