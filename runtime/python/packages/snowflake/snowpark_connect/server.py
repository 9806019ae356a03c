"""The server's lifecycle. Sparkflake translates in the same process, so "running" is only a state."""

import threading
from dataclasses import dataclass
from typing import NoReturn

from pyspark import SparkConf
from pyspark.refusals import refusal
from pyspark.sql import SparkSession
from sparkflake import callsite
from sparkflake.bridge import request

DEFAULT_MESSAGE_SIZE = 128 * 1024 * 1024
SECRETS = ("password", "passcode", "token", "secret", "private_key")


@dataclass
class _Server:
    thread: threading.Thread
    stop_event: threading.Event | None


_server: _Server | None = None


def _is_running() -> bool:
    return _server is not None and not (_server.stop_event and _server.stop_event.is_set())


def _note_connection(parameters: dict[str, str]) -> None:
    """Credentials stay with the proxy. Only the name of a connection leaves Python."""
    if "connection_name" in parameters:
        request("askForConnection", name=str(parameters["connection_name"]), span=callsite.call_span())
    if any(secret in key.lower() for key in parameters for secret in SECRETS):
        callsite.note(
            "CREDENTIALS_IN_SOURCE",
            "This password or key is not used, and is not sent anywhere. A shared link would contain it.",
            "Remove it, and put the connection in connections.toml where the proxy runs.",
            severity="warning",
        )
    elif parameters.keys() - {"connection_name"}:
        callsite.note(
            "CONNECTION_PARAMETERS_IGNORED",
            "These connection parameters are not used: the proxy holds the connection.",
            "SnowflakeSession's use_database, use_schema, use_role and use_warehouse change the context.",
        )


def start_session(
    is_daemon: bool = True,
    remote_url: str | None = None,
    tcp_port: int | None = None,
    unix_domain_socket: str | None = None,
    stop_event: threading.Event | None = None,
    snowpark_session: object = None,
    connection_parameters: dict[str, str] | None = None,
    max_grpc_message_size: int = DEFAULT_MESSAGE_SIZE,
    app_name: str | None = None,
) -> threading.Thread | None:
    global _server
    addresses = [address for address in (remote_url, tcp_port, unix_domain_socket) if address is not None]
    if len(addresses) > 1:
        raise ValueError("Give only one of remote_url, tcp_port and unix_domain_socket.")
    if snowpark_session is not None and connection_parameters is not None:
        raise ValueError("Give snowpark_session or connection_parameters, not both.")
    if addresses:
        callsite.note("NO_SOCKET", f"Nothing listens on {addresses[0]}: Sparkflake translates in the same process.")
    if not is_daemon:
        callsite.note("NO_BLOCKING_SERVER", "A real server would block here until it stops. This one returns at once.")
    _note_connection(connection_parameters or {})
    if _server is None or not _is_running():
        _server = _Server(threading.Thread(name="snowpark-connect", daemon=True), stop_event if is_daemon else None)
        # Snowpark Connect adds the time to a default name. That would change the SQL on every key.
        name = app_name or request("getConf", key="spark.app.name") or "program"
        request("setConf", key="spark.app.name", value=name)
        request("configureSnowflake", state={"queryTag": f"Spark-Connect-App-Name={name}"})
    return _server.thread if is_daemon else None


def get_session(url: str | None = None, conf: SparkConf | None = None) -> SparkSession:
    if not _is_running():
        raise RuntimeError("The server has not been started. Call start_session() or init_spark_session() first.")
    return SparkSession.builder.config(conf=conf).getOrCreate()


def init_spark_session(
    conf: SparkConf | None = None, connection_parameters: dict[str, str] | None = None, app_name: str | None = None
) -> SparkSession:
    name = app_name or (conf.get("spark.app.name") if conf else None)
    start_session(connection_parameters=connection_parameters, app_name=name)
    return get_session(conf=conf)


def skip_session_configuration(skip: bool) -> None:
    request("configureSnowflake", state={"skipsConfiguration": bool(skip)})


def execute_jar(
    jar_path: str,
    main_class: str,
    jar_args: list[str] | None = None,
    additional_jars: list[str] | None = None,
    tcp_port: int | None = None,
    jvm_options: list[str] | None = None,
) -> NoReturn:
    raise refusal("execute_jar", "NO_JVM")
