/** A guard: the search ends sooner, once a round leaves the clusters as they were. */
const MOST_ROUNDS = 100;

/**
 * K-means with two clusters, for numbers that are not negative (Lloyd 1982). It gives the value
 * above which they belong to the upper cluster: halfway between the two clusters' means.
 *
 * Starting from the mean needs no random numbers, and finds the lowest such value, so that a few
 * extreme numbers do not take the upper cluster for themselves.
 */
export function twoMeansThreshold(values: Float64Array): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  let threshold = total / values.length;
  for (let members = -1, round = 0; round < MOST_ROUNDS; round++) {
    let upper = 0, count = 0;
    for (let at = 0; at < values.length; at++) {
      if (values[at] <= threshold) continue;
      upper += values[at];
      count++;
    }
    if (count === members || count === 0 || count === values.length) break;
    members = count;
    threshold = (upper / count + (total - upper) / (values.length - count)) / 2;
  }
  return threshold;
}
