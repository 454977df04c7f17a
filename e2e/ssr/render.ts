import '@angular/compiler';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { providersFor, Root } from './app';

export function render(document: string, origin: string, user: string) {
  const providers = [provideServerRendering(), providersFor(origin, user)];
  return renderApplication((context) => bootstrapApplication(Root, { providers }, context), {
    document,
    url: origin,
    allowedHosts: ['127.0.0.1'],
  });
}
