/** A run of stages between two things that the core does itself, from the network outwards. */
export type Band = 'attempt' | 'http' | 'request' | 'events' | 'result' | 'call';

/** Puts the features' steps of one band around a function. */
export type Wrap = <In, Out>(band: Band, inner: (input: In) => Out) => (input: In) => Out;
