import { Injector } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { ORIGIN } from '@test/wire';
import { provideSoak } from './api';
import { Soak } from './soak';

it('keeps its promises through 600 calls on a failing server, while tokens expire and users switch', async () => {
  TestBed.configureTestingModule({ providers: provideSoak(ORIGIN) });
  const { counts, violations } = await new Soak(TestBed.inject(Injector), 7, 300).run(600);
  expect(Object.entries(violations).filter(([, count]) => count)).toEqual([]);
  for (const name of ['answered', 'left', 'faults', 'writes']) expect(counts[name]).toBeGreaterThan(0);
}, 120_000);
