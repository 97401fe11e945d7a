"""A real Simple JWT site in its rotating mode: `python simplejwt_site.py DATABASE KEY USERNAME PASSWORD ID`."""

import sys
from socketserver import ThreadingMixIn
from wsgiref.simple_server import WSGIServer, make_server

import django
from django.conf import settings

urlpatterns = []


class Server(ThreadingMixIn, WSGIServer):
    """Browsers open connections that they don't use yet."""

    daemon_threads = True


def serve(database, key, username, password, number):
    settings.configure(
        SECRET_KEY=key,
        ALLOWED_HOSTS=["127.0.0.1"],
        ROOT_URLCONF=__name__,
        DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": database}},
        INSTALLED_APPS=[
            "django.contrib.auth",
            "django.contrib.contenttypes",
            "rest_framework_simplejwt.token_blacklist",
        ],
        PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"],
        REST_FRAMEWORK={
            "DEFAULT_AUTHENTICATION_CLASSES": ["rest_framework_simplejwt.authentication.JWTAuthentication"],
            "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
            "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
        },
        SIMPLE_JWT={"ROTATE_REFRESH_TOKENS": True, "BLACKLIST_AFTER_ROTATION": True},
    )
    django.setup()
    # These can be imported only once Django is set up.
    from django.contrib.auth.models import User
    from django.core.management import call_command
    from django.core.wsgi import get_wsgi_application
    from django.http import HttpResponse
    from django.urls import path
    from rest_framework.decorators import api_view
    from rest_framework.response import Response
    from rest_framework_simplejwt.views import TokenObtainPairView, TokenRefreshView

    call_command("migrate", verbosity=0)
    User.objects.create_user(username, password=password, id=int(number))
    User.objects.create_user("gone_user", password=password, is_active=False)
    urlpatterns.extend(
        [
            path("healthz", lambda _: HttpResponse("<title>Shop</title>")),
            path("api/token/", TokenObtainPairView.as_view()),
            path("api/token/refresh/", TokenRefreshView.as_view()),
            path("api/orders/", api_view()(lambda request: Response({"owner": request.user.username}))),
        ]
    )
    with make_server("127.0.0.1", 0, get_wsgi_application(), Server) as server:
        print(server.server_port, flush=True)
        server.serve_forever()


if __name__ == "__main__":
    serve(*sys.argv[1:])
