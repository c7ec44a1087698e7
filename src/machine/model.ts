export const MODELS = ['464', '664', '6128'] as const;
export type Model = (typeof MODELS)[number];
