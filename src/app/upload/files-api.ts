import { HttpEvent } from '@angular/common/http';
import { Injectable } from '@angular/core';
import { Body, endpoint, POST } from 'ngx-grappa';
import { Observable } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class FilesApi {
  @POST('/files', { bodyType: 'multipart', reportProgress: true })
  upload(@Body('file') file: File): Observable<HttpEvent<{ name: string; size: number }>> {
    return endpoint(file);
  }
}
