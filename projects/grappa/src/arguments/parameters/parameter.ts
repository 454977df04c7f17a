/** One parameter decorator. */
export interface Parameter {
  readonly role: 'Path' | 'Query' | 'Header' | 'Body' | 'Url' | 'Options';
  readonly index: number;
  readonly name?: string;
  readonly required?: boolean;
}
