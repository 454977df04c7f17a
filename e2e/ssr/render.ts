import '@angular/compiler';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import * as basic from './app';
import * as live from './live-app';
import * as xhr from './xhr-app';

export function render(document: string, origin: string, user: string, app: 'basic' | 'live' | 'xhr' = 'basic') {
  const { providersFor, Root } = { basic, live, xhr }[app];
  const providers = [provideServerRendering(), providersFor(origin, user)];
  return renderApplication((context) => bootstrapApplication(Root, { providers }, context), {
    document,
    url: origin,
    allowedHosts: ['127.0.0.1'],
  });
}
