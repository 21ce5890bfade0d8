export type Mapping = (xi: number[]) => number[];
