export type OutputCheck = (text: string, outputName: string) => void;
