import { HttpErrorResponse } from '@angular/common/http';
import { Component, signal, viewChild } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { FormArray, FormControl, FormGroup, FormsModule, NgForm, Validators } from '@angular/forms';
import { disabled, form, FormField, submit } from '@angular/forms/signals';
import { compatForm, SignalFormControl } from '@angular/forms/signals/compat';
import { ErrorFormat, fieldErrors, restAction, setServerErrors } from 'ngx-grappa/forms';
import { failure, grappaError } from '@test/calls';
import { onMock } from '@test/timed';
import { EMPTY, of, throwError } from 'rxjs';

const refusal = (errors: object) => new HttpErrorResponse({ status: 422, error: { errors } });
const ERRORS = {
  Title: ['a', 'b'],
  'address.zip_code': ['c'],
  'Items[1].Count': ['d'],
  'tags.0': ['e'],
  '': ['f'],
  'items.5.count': ['g'],
  locked: ['h'],
  ['__proto__']: ['i'],
  nickname: ['The nickname is taken.'],
};
const ON_THE_FORM = ['f', 'items.5.count: g', 'locked: h', '__proto__: i', 'The nickname is taken.'];

describe('setServerErrors', () => {
  const orderForm = () =>
    new FormGroup({
      title: new FormControl('', Validators.maxLength(3)),
      address: new FormGroup({ zipCode: new FormControl('1') }),
      items: new FormArray([1, 2].map((count) => new FormGroup({ count: new FormControl(count) }))),
      tags: new FormControl(['x']),
      locked: new FormControl({ value: 1, disabled: true }),
    });

  it('gives each message to its control, and the rest to the form', () => {
    const group = orderForm();
    const changes: unknown[] = [];
    group.valueChanges.subscribe((value) => changes.push(value));
    expect(setServerErrors(group, refusal(ERRORS))).toBe(true);
    const errors = ['title', 'address.zipCode', 'items.1.count', 'tags', 'items.0.count'].map((path) =>
      group.getError('server', path),
    );
    expect(errors).toEqual(['a\nb', 'c', 'd', 'e', null]);
    expect([group.errors, group.controls.title.touched, group.valid, changes]).toEqual([
      { server: ON_THE_FORM.join('\n') },
      true,
      false,
      [],
    ]);
  });

  it('keeps an error until its own control is edited', () => {
    const group = orderForm();
    const { title, address } = group.controls;
    setServerErrors(group, refusal({ title: ['a'], 'address.zipCode': ['b'], '': ['c'] }));
    for (const control of [title, address, group]) control.updateValueAndValidity();
    expect([title.errors, group.errors]).toEqual([{ server: 'a' }, { server: 'c' }]);
    title.setValue('long');
    expect([Object.keys(title.errors!), group.errors, address.getError('server', 'zipCode')]).toEqual([
      ['maxlength'],
      null,
      'b',
    ]);
    title.setValue('');
    expect(title.errors).toBeNull();
  });

  it('removes them at the next call and at a reset, and leaves other errors', () => {
    const group = orderForm();
    const { title, tags } = group.controls;
    title.setValue('long');
    setServerErrors(group, refusal({ title: ['a'], tags: ['b'] }));
    expect(setServerErrors(group, new Error('Offline'))).toBe(false);
    expect([Object.keys(title.errors!), tags.errors]).toEqual([['maxlength'], null]);
    group.reset();
    setServerErrors(group, refusal({ title: ['a'], '': ['b'] }));
    group.reset();
    expect(group.valid).toBe(true);
  });

  it('keeps an error through an asynchronous validator that was under way', async () => {
    const group = new FormGroup({ name: new FormControl('', { asyncValidators: async () => null }) });
    setServerErrors(group, new HttpErrorResponse({ status: 422, error: { errors: { name: ['Taken'] } } }));
    await new Promise((resolve) => setTimeout(resolve));
    expect([group.getError('server', 'name'), group.status]).toEqual(['Taken', 'INVALID']);
  });

  it('prefers the exact name, and does not choose between two alike', () => {
    const group = new FormGroup({ userName: new FormControl(), username: new FormControl() });
    setServerErrors(group, refusal({ username: ['a'], user_name: ['b'] }));
    expect([group.controls.username.errors, group.errors]).toEqual([{ server: 'a' }, { server: 'user_name: b' }]);
  });

  it('skips the name of a parameter and the tag of a union, but no row and no last name', () => {
    const group = orderForm();
    const errors = {
      'order.title': ['a'],
      'address.home.zip_code': ['b'],
      'items.7.title': ['c'],
      'address.title': ['d'],
    };
    setServerErrors(group, refusal(errors));
    expect(['title', 'address.zipCode'].map((path) => group.getError('server', path))).toEqual(['a', 'b']);
    expect(group.errors).toEqual({ server: 'items.7.title: c\naddress.title: d' });
  });

  it('shows an error on its control once a form that was disabled while it saved is enabled', () => {
    const group = orderForm();
    const { title, locked } = group.controls;
    group.disable();
    expect(setServerErrors(group, refusal({ title: ['a'], locked: ['b'], '': ['c'] }))).toBe(true);
    group.enable();
    locked.disable();
    expect([title.errors, group.errors]).toEqual([{ server: 'a' }, { server: 'locked: b\nc' }]);
    locked.enable();
    expect([locked.errors, group.errors]).toEqual([{ server: 'b' }, { server: 'c' }]);
  });

  it('leaves out the errors of what the user has changed since it was sent', () => {
    const group = orderForm();
    const sent = group.value;
    group.patchValue({ title: 'new', tags: ['x'] });
    group.controls.items.removeAt(0);
    const errors = { title: ['a'], tags: ['b'], 'items.0.count': ['c'], '': ['d'], address: ['e'] };
    expect(setServerErrors(group, refusal(errors), { sent })).toBe(true);
    const shown = ['title', 'tags', 'items.0.count', 'address'].map((path) => group.getError('server', path));
    expect([...shown, group.errors]).toEqual([null, 'b', null, 'e', null]);
  });

  it('reaches a SignalFormControl and its fields, until each is edited', () => {
    const [name, address] = TestBed.runInInjectionContext(
      () => [new SignalFormControl(''), new SignalFormControl({ zip: '' })] as const,
    );
    const group = new FormGroup({ name, address });
    setServerErrors(group, refusal({ name: ['a'], 'address.zip': ['b'] }));
    expect([name.errors!['server'].message, address.fieldTree.zip().errors()[0].message, group.status]).toEqual([
      'a',
      'b',
      'INVALID',
    ]);
    name.setValue('new');
    expect([name.errors, group.status]).toEqual([null, 'INVALID']);
    setServerErrors(group, null);
    expect([address.valid, group.status]).toEqual([true, 'VALID']);
  });

  it('takes a template-driven form, where a message stays text', async () => {
    @Component({
      imports: [FormsModule],
      template: `<form>
        <input name="title" ngModel #title="ngModel" />
        <p>{{ title.getError('server') }}</p>
      </form>`,
    })
    class Page {
      readonly form = viewChild.required(NgForm);
    }
    const fixture = TestBed.createComponent(Page);
    await fixture.whenStable();
    setServerErrors(fixture.componentInstance.form(), refusal({ title: ['<b>No</b>'] }));
    await fixture.whenStable();
    expect(fixture.nativeElement.querySelector('p').textContent).toBe('<b>No</b>');
  });
});

describe('restAction', () => {
  const orderForm = () =>
    TestBed.runInInjectionContext(() =>
      form(
        signal({ title: '', address: { zipCode: '1' }, items: [{ count: 1 }, { count: 2 }], tags: ['x'], locked: 1 }),
        (path) => disabled(path.locked),
      ),
    );
  const messagesOf = (field: () => { errors(): readonly { message?: string }[] }) =>
    field()
      .errors()
      .map(({ message }) => message);

  it('gives each message to its field until that is edited, and the rest to the form', async () => {
    const order = orderForm();
    await submit(
      order,
      restAction(() => throwError(() => refusal(ERRORS))),
    );
    expect([order.title, order.address.zipCode, order.items[1].count, order.tags, order].map(messagesOf)).toEqual([
      ['a', 'b'],
      ['c'],
      ['d'],
      ['e'],
      ON_THE_FORM,
    ]);
    expect(order.title().errors()[0].kind).toBe('server');
    order.title().value.set('new');
    expect([order.title, order, order.address.zipCode].map(messagesOf)).toEqual([[], [], ['c']]);
  });

  const refusing = (errors: object, meanwhile = () => undefined as unknown) =>
    restAction<any>(async () => {
      await undefined;
      meanwhile();
      throw refusal(errors);
    });

  it('shows no error of a value that the user has corrected, and still gives false', async () => {
    const order = orderForm();
    const isSaved = await submit(
      order,
      refusing({ title: ['a'], '': ['b'] }, () => order.title().value.set('new')),
    );
    expect([isSaved, order().errorSummary(), order().valid()]).toEqual([false, [], true]);
  });

  it.each(['the form, by submitting()', 'a field, by submitting()', "the form, by the app's own signal"])(
    'shows an error on its field after %s was disabled',
    async (how) => {
      const isSaving = signal(how.endsWith('signal'));
      const note: any = TestBed.runInInjectionContext(() =>
        form(signal({ title: '' }), (path) =>
          disabled(how.startsWith('a field') ? path.title : (path as any), () => isSaving() || note().submitting()),
        ),
      );
      await submit(note, refusing({ title: ['a'] }));
      isSaving.set(false);
      expect([note.title, note].map(messagesOf)).toEqual([['a'], []]);
    },
  );

  it('gives an item of a list its error where it has an input of its own', async () => {
    @Component({ imports: [FormField], template: '<input [formField]="note.tags[0]" />' })
    class Page {
      readonly note = form(signal({ tags: ['x'] }));
    }
    const fixture = TestBed.createComponent(Page);
    await fixture.whenStable();
    const { note } = fixture.componentInstance;
    await submit(note, refusing({ 'tags.0': ['a'] }));
    expect([note.tags[0], note.tags].map(messagesOf)).toEqual([['a'], []]);
  });

  it('reaches the controls in a compatForm, unless they have changed', async () => {
    const [name, city, address] = [
      new FormControl(''),
      new FormControl(''),
      new FormGroup({ zip: new FormControl('') }),
    ];
    const user = TestBed.runInInjectionContext(() => compatForm(signal({ name, city, address, bio: '' })));
    const errors = { name: ['a'], city: ['b'], 'address.zip': ['c'], bio: ['d'] };
    expect(
      await submit(
        user,
        refusing(errors, () => city.setValue('new')),
      ),
    ).toBe(false);
    expect([name.errors, city.errors, address.getError('server', 'zip'), messagesOf(user.bio)]).toEqual([
      { server: 'a' },
      null,
      'c',
      ['d'],
    ]);
    expect(
      user
        .name()
        .errors()
        .map(({ kind }) => kind),
    ).toEqual(['server']);
  });

  it('saves after the row with an error was removed', async () => {
    const order = orderForm();
    await submit(order, refusing({ 'items.1.count': ['a'] }));
    order.items().value.update((items) => items.slice(0, 1));
    expect(
      await submit(
        order,
        restAction(() => of(null)),
      ),
    ).toBe(true);
  });

  it('takes a dropped call for no success', async () => {
    expect(
      await failure(
        submit(
          orderForm(),
          restAction(() => EMPTY),
        ),
      ),
    ).toEqual(grappaError('aborted'));
  });

  it("sends the form's value, and rejects with any other failure", async () => {
    const order = orderForm();
    const sent: string[] = [];
    expect(
      await submit(
        order,
        restAction(({ address }) => of(sent.push(address.zipCode))),
      ),
    ).toBe(true);
    const outage = new HttpErrorResponse({ status: 503 });
    await expect(
      submit(
        order,
        restAction(() => Promise.reject(outage)),
      ),
    ).rejects.toBe(outage);
    expect([sent, order().valid()]).toEqual([['1'], true]);
  });
});

it('ErrorFormat says once how the failures of an API are read, also where the app wraps them', async () => {
  const { api, mock } = onMock([ErrorFormat((body) => body.bad && [{ path: [body.bad], message: 'own' }])]);
  mock
    .onPost()
    .replyOnce(409, { bad: 'title' })
    .onPost()
    .replyOnce(400, { title: ['built in'] });
  const [own, builtIn] = [await failure(api.post({})), await failure(api.post({}))];
  const messages = [own, { cause: own }, builtIn].map((error) => fieldErrors(error)[0].message);
  expect(messages).toEqual(['own', 'own', 'built in']);
  expect(fieldErrors(new HttpErrorResponse({ status: 409, error: { bad: 'title' } }))).toEqual([]);
});
