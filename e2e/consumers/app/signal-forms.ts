import { HttpErrorResponse } from '@angular/common/http';
import { runInInjectionContext, signal } from '@angular/core';
import { FormControl, FormGroup } from '@angular/forms';
import { disabled, form, submit } from '@angular/forms/signals';
import { compatForm, SignalFormControl } from '@angular/forms/signals/compat';
import { restAction, setServerErrors } from 'ngx-grappa/forms';
import type { Cases } from '../../cells/app/cases';

const refusal = new HttpErrorResponse({ status: 400, error: { name: ['Taken'] } });
const refuse = () => restAction<any>(() => Promise.reject(refusal));

export const SIGNAL_FORMS: Cases = {
  signalForms: (injector) =>
    runInInjectionContext(injector, async () => {
      const plain = form(signal({ name: '' }), (path) => disabled(path.name, ({ state }) => state.submitting()));
      const [control, signalControl] = [new FormControl(''), new SignalFormControl('')];
      const compat = compatForm(signal({ name: control }));
      setServerErrors(new FormGroup({ name: signalControl }), refusal);
      const results = [await submit(plain, refuse()), await submit(compat, refuse())];
      const shown = plain()
        .errorSummary()
        .map(({ message }) => message);
      return `${results} ${shown} ${control.getError('server')} ${signalControl.getError('server').message}`;
    }),
};
