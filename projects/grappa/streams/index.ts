export { Chunks } from './chunks';
export { Download } from './download/download';
export { saveFile } from './download/save-file';
export { JsonLines } from './json-lines/json-lines';
export { Progress } from './progress/progress';
export { Sse, type SseEvent } from './sse/sse';
