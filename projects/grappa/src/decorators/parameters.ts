import { fail } from 'ngx-grappa/internal';
import { Parameter, ParameterBinder } from '../arguments/parameters/parameter-binder';
import { decorated } from '../client/decorated';
import { declareMember } from '../registry/registry';

declare const ngDevMode: boolean;

function parameterDecorator(parameter: Omit<Parameter, 'index'>): ParameterDecorator {
  return (target, key, index) => {
    if (ngDevMode && key === undefined) {
      fail(
        'declaration',
        `${(target as { name: string }).name}: @${parameter.role} is on a constructor parameter.`,
        'Put it on a parameter of an endpoint.',
      );
    }
    const member = declareMember(decorated(target, key).declaration, key!);
    member.parameters ??= new ParameterBinder();
    (member.parameters as ParameterBinder).add({ ...parameter, index });
  };
}

/**
 * Binds a parameter to a variable of the template. Like all parameter decorators, it needs `experimentalDecorators`.
 *
 * @example
 * @GET('/users/{id}') find(@Path('id') id: number): Observable<User> { return endpoint(id); }
 */
export function Path(name: string): ParameterDecorator {
  return parameterDecorator({ role: 'Path', name });
}

/**
 * Sends a parameter in the query. Without a name, the argument is a whole record. A repeated name repeats the key.
 *
 * @example
 * @GET('/users') search(@Query('q', { required: true }) text: string): Observable<User[]> { return endpoint(text); }
 */
export function Query(name?: string, options?: { required?: boolean }): ParameterDecorator {
  return parameterDecorator({ role: 'Query', name, required: options?.required });
}

/**
 * Sends a parameter as a header. Without a name, the argument is a record of headers.
 *
 * @example
 * @GET('/me') me(@Header('If-None-Match') etag?: string): Observable<User> { return endpoint(etag); }
 */
export function Header(name?: string): ParameterDecorator {
  return parameterDecorator({ role: 'Header', name });
}

/**
 * Makes a parameter the body, or with a name one field of it. Several merge into one object, form or multipart body.
 *
 * @example
 * @POST('/files', { bodyType: 'multipart' })
 * upload(@Body('title') title: string, @Body('file') file: File): Observable<void> { return endpoint(title, file); }
 */
export function Body(name?: string): ParameterDecorator {
  return parameterDecorator({ role: 'Body', name });
}

/**
 * Takes the URL from a parameter. This is the only way for an argument to choose the origin, and the client's headers
 * go wherever it points, so pass only URLs that you trust. A relative URL joins the base.
 *
 * @remarks
 * If the link has a parameter already, the link's value stays, and the parameter is not added again.
 *
 * @example
 * @GET() page(@Url() next: string): Observable<Page> { return endpoint(next); }
 */
export function Url(): ParameterDecorator {
  return parameterDecorator({ role: 'Url' });
}

/**
 * Takes options for one call from a parameter.
 *
 * @example
 * @GET('/users') list(@Options() options?: RestOptions): Observable<User[]> { return endpoint(options); }
 */
export function Options(): ParameterDecorator {
  return parameterDecorator({ role: 'Options' });
}
