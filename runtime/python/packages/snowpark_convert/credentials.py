"""Takes a Snowflake connection's settings out of the code."""

import ast
import re

from snowpark_convert.context import Context

SECRET = re.compile(r"password|passcode|passphrase|private_key|token|secret|pwd", re.I)


def assigned_name(statement: ast.AST) -> str | None:
    """The variable that `x = …` or `x["key"] = …` sets."""
    targets = statement.targets if isinstance(statement, ast.Assign) else []
    match [statement.target] if isinstance(statement, ast.AnnAssign) else targets:
        case [ast.Name(id=name)] | [ast.Subscript(value=ast.Name(id=name))]:
            return name
    return None


def remove_settings(context: Context) -> set[ast.AST]:
    """Removes the variables that only the session's settings used. Returns every node that is gone."""
    source = context.source
    nodes = list(source.parents)
    gone = {node for settings in context.session_settings for node in ast.walk(settings)}
    names = [node.id for node in gone if isinstance(node, ast.Name)]
    for name in names:
        statements = [
            node for node in nodes if isinstance(node, ast.stmt) and assigned_name(node) == name and node not in gone
        ]
        inside = {node for statement in statements for node in ast.walk(statement)}
        if any(
            isinstance(node, ast.Name) and node.id == name and node not in gone and node not in inside for node in nodes
        ):
            continue
        gone |= inside
        names += [node.id for node in inside if isinstance(node, ast.Name) and node.id != name]
        for statement in statements:
            source.remove(statement)
    return gone


def secrets_in(node: ast.AST) -> list[ast.expr]:
    match node:
        case ast.Dict(keys=keys, values=values):
            return [value for key, value in zip(keys, values, strict=True) if key and SECRET.search(ast.unparse(key))]
        case ast.keyword(arg=str(name), value=value) if SECRET.search(name):
            return [value]
        case ast.Assign(targets=[target], value=value) if SECRET.search(ast.unparse(target)):
            return [value]
    return []


def feeding(context: Context) -> set[ast.AST]:
    """The nodes of the assignments and functions that the settings come from."""
    found: set[ast.AST] = set()
    pending: list[ast.AST] = list(context.session_settings)
    for origin in pending:
        fresh = set(ast.walk(origin)) - found
        found |= fresh
        names = {getattr(node, "id", None) or getattr(node, "attr", "") for node in fresh} - {"", "self"}
        for node in context.source.parents:
            attributes = {getattr(target, "attr", "") for target in getattr(node, "targets", [])}
            if (
                assigned_name(node) in names
                or attributes & names
                or (isinstance(node, ast.FunctionDef) and node.name in names)
            ):
                pending.append(node)
    return found


def drop_credentials(context: Context) -> set[ast.AST]:
    """Where the settings must stay, because other code uses them, the secrets in them are blanked."""
    sources = feeding(context)
    gone = remove_settings(context)
    for node in context.source.parents:
        for value in secrets_in(node) if node in sources and node not in gone else []:
            for text in [value] if isinstance(value, ast.Constant) else getattr(value, "args", [])[1:]:
                if isinstance(text, ast.Constant) and isinstance(text.value, str | bytes) and text.value:
                    context.source.replace(context.source.span(text), '""')
                    context.report(text, "check", "A credential stood here and is not carried over.")
    return gone
