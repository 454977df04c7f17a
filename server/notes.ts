export interface Note {
  id: number;
  title: string;
}

export function seedNotes(): Note[] {
  return [
    { id: 1, title: 'Pack the charger' },
    { id: 2, title: 'Download the map' },
  ];
}

/** Why a note cannot have this title. The server and the mock both use it. */
export function conflictWith(notes: readonly Note[], title: unknown): { message: string } | undefined {
  return notes.some((note) => note.title === title)
    ? { message: 'There is a note with this title already.' }
    : undefined;
}
