import { findMaxIndex, range } from '../util/numbers';

function computeEuclideanDistance(a: readonly number[], b: readonly number[]): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) ** 2;
  return Math.sqrt(squares);
}

export interface Cluster {
  medoid: number;
  members: number[];
}

/** Deterministic k-medoids (PAM) by Euclidean distance: greedy initialisation, then swaps until none improves. */
export function computeKMedoids(profiles: readonly number[][], k: number): Cluster[] {
  const indices = range(profiles.length);
  const distance = profiles.map((a) => Float64Array.from(profiles, (b) => computeEuclideanDistance(a, b)));

  /** Returns the best medoid to add to `others`, and the resulting total distance. */
  function findBestMedoid(others: number[]): { medoid: number; cost: number } {
    const nearest = indices.map((i) => Math.min(...others.map((medoid) => distance[medoid][i])));
    const gains = distance.map((row) => -row.reduce((total, value, i) => total + Math.min(value, nearest[i]), 0));
    const medoid = findMaxIndex(gains);
    return { medoid, cost: -gains[medoid] };
  }

  const medoids: number[] = [];
  let cost = Infinity;
  while (medoids.length < Math.min(k, profiles.length)) {
    const added = findBestMedoid(medoids);
    medoids.push(added.medoid);
    cost = added.cost;
  }
  for (let slot = 0, unchanged = 0; unchanged < medoids.length; slot = (slot + 1) % medoids.length) {
    const swap = findBestMedoid(medoids.toSpliced(slot, 1));
    if (swap.cost < cost - 1e-9) [medoids[slot], cost, unchanged] = [swap.medoid, swap.cost, 0];
    else unchanged++;
  }
  const clusterIndices = indices.map((i) => findMaxIndex(medoids.map((medoid) => -distance[medoid][i])));
  return medoids.map((medoid, cluster) => ({ medoid, members: indices.filter((i) => clusterIndices[i] === cluster) }));
}

/** Index of the largest cluster's medoid. */
export function findTypicalProfile(profiles: readonly number[][], k: number): number {
  const clusters = computeKMedoids(profiles, k);
  return clusters[findMaxIndex(clusters.map((cluster) => cluster.members.length))].medoid;
}
