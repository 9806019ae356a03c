import io

from sparkflake.bridge import request


class Printer(io.TextIOBase):
    """Sends whole lines to the session, in order with the tables that it outputs."""

    def __init__(self, stream: str) -> None:
        self.stream = stream
        self.pending = ""

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return "utf-8"

    def writable(self) -> bool:
        return True

    def write(self, text: str) -> int:
        self.pending += text
        if "\n" in text or len(self.pending) > 10_000:
            self.flush()
        return len(text)

    def flush(self) -> None:
        text, self.pending = self.pending, ""
        if text:
            request("print", stream=self.stream, text=text)

    def close(self) -> None:
        """Garbage collection calls this, perhaps during a later program."""
