"""An API with Django's own sessions and CSRF check. It prints its port, and keeps its database in the given folder."""

import json
import random
import sys
import time

import django
from django.conf import settings

settings.configure(
    SECRET_KEY='for tests only',
    ALLOWED_HOSTS=['127.0.0.1'],
    ROOT_URLCONF=__name__,
    INSTALLED_APPS=['django.contrib.auth', 'django.contrib.contenttypes', 'django.contrib.sessions'],
    MIDDLEWARE=[
        'django.contrib.sessions.middleware.SessionMiddleware',
        'django.middleware.csrf.CsrfViewMiddleware',
        'django.contrib.auth.middleware.AuthenticationMiddleware',
    ],
    DATABASES={'default': {'ENGINE': 'django.db.backends.sqlite3', 'NAME': f'{sys.argv[1]}/db.sqlite3'}},
    PASSWORD_HASHERS=['django.contrib.auth.hashers.MD5PasswordHasher'],
    LOGGING_CONFIG=None,
)
django.setup()

from django.contrib import auth
from django.core.management import call_command
from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler
from django.core.wsgi import get_wsgi_application
from django.http import JsonResponse
from django.urls import path
from django.views.decorators.csrf import ensure_csrf_cookie

NOTES = {'first': ['secret of first'], 'second': ['secret of second']}


def signed_in(view):
    def checked(request):
        # Renders that run at once get their answers in another order than they asked.
        time.sleep(random.random() / 20)
        if not request.user.is_authenticated:
            return JsonResponse({}, status=401)
        return JsonResponse(view(request, request.user.username), safe=False)

    return ensure_csrf_cookie(checked)


def notes(request, name):
    if request.method == 'POST':
        NOTES[name].append(json.loads(request.body)['text'])
    return NOTES[name]


def session(request):
    if request.method == 'POST':
        auth.login(request, auth.authenticate(request, **json.loads(request.body)))
    else:
        auth.logout(request)
    return JsonResponse({})


urlpatterns = [
    path('api/me', signed_in(lambda request, name: {'name': name})),
    path('api/notes', signed_in(notes)),
    path('api/session', session),
]

call_command('migrate', verbosity=0)
for username in NOTES:
    auth.get_user_model().objects.create_user(username, password='demo')

ThreadedWSGIServer.request_queue_size = 200
server = ThreadedWSGIServer(('127.0.0.1', 0), WSGIRequestHandler)
server.set_app(get_wsgi_application())
print(server.server_port, flush=True)
server.serve_forever()
