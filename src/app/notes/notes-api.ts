import { Injectable } from '@angular/core';
import { DELETE, GET, POST, RestClient } from 'ngx-grappa';
import { Persisted, Queued } from 'ngx-grappa/offline';
import { Live } from 'ngx-grappa/policies';
import { Observable } from 'rxjs';

export interface Note {
  id: number;
  title: string;
}

const without = (notes: Note[], id: number): Note[] => notes.filter((note) => note.id !== id);

@Injectable({ providedIn: 'root' })
@RestClient({ path: 'notes' })
@Live()
@Persisted()
export class NotesApi {
  @GET() list!: () => Observable<Note[]>;

  @POST()
  @Queued({
    creates: 'id',
    idempotencyKey: true,
    optimistic(patch, note) {
      patch(this.list, (notes) => [...without(notes, note.id), note]);
    },
    provisional: (note) => note,
  })
  add!: (note: Note) => Observable<Note>;

  @DELETE('{0}')
  @Queued({
    optimistic(patch, id) {
      patch(this.list, (notes) => without(notes, id));
    },
    provisional: () => null,
  })
  remove!: (id: number) => Observable<null>;
}
