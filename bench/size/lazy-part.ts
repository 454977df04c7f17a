import { HttpClient } from '@angular/common/http';
import { inject } from '@angular/core';

export const lazyPart = (): HttpClient => inject(HttpClient);
