"""Bad Wi-Fi on loopback: a relay between the browser and the server, which delays, loses and cuts."""

import asyncio
import threading
from contextlib import contextmanager, suppress
from dataclasses import replace
from urllib.parse import urlsplit


class Wire:
    """losing: "replies" or "requests" while the websockets are to lose those. down: new connections hang."""

    def __init__(self, port, round_trip):
        self.port, self.round_trip, self.losing, self.down = port, round_trip, None, False
        self.loop, self.open = asyncio.new_event_loop(), set()

    def cut(self):
        """Break every open connection."""

        async def close_all():
            for writer in list(self.open):
                writer.transport.abort()

        self.run(close_all())

    def run(self, work):
        return asyncio.run_coroutine_threadsafe(work, self.loop).result()

    async def serve(self, from_browser, to_browser):
        while self.down:
            await asyncio.sleep(0.05)
        from_server, to_server = await asyncio.open_connection("127.0.0.1", self.port)
        self.open |= {to_browser, to_server}
        seen = set()
        await asyncio.gather(
            self.carry("requests", from_browser, to_server, seen),
            self.carry("replies", from_server, to_browser, seen),
        )
        self.open -= {to_browser, to_server}

    async def carry(self, what, reader, writer, seen):
        def deliver(chunk):
            if not writer.is_closing():
                writer.write(chunk)

        with suppress(OSError):
            while chunk := await reader.read(1 << 20):
                if not (self.losing == what and "websocket" in seen):
                    self.loop.call_later(self.round_trip / 2, deliver, chunk)
                if chunk.startswith(b"HTTP/1.1 101"):
                    seen.add("websocket")
        self.loop.call_later(self.round_trip / 2, writer.close)


@contextmanager
def wired(server, round_trip=0.0):
    """The wire, and the server as it is reached through it. `round_trip` is in s."""
    port = urlsplit(server.url).port
    wire = Wire(port, round_trip)
    thread = threading.Thread(target=wire.loop.run_forever, daemon=True)
    thread.start()
    listener = wire.run(asyncio.start_server(wire.serve, "127.0.0.1", 0))
    own_port = listener.sockets[0].getsockname()[1]
    try:
        yield wire, replace(server, url=server.url.replace(f":{port}/", f":{own_port}/"))
    finally:
        wire.loop.call_soon_threadsafe(listener.close)
        wire.cut()
        wire.run(asyncio.sleep(round_trip + 0.05))
        wire.loop.call_soon_threadsafe(wire.loop.stop)
        thread.join()
        wire.loop.close()
