"""Serves moto's S3 on loopback, with one empty bucket, and prints its address."""

import sys
import threading
import urllib.request

from moto.server import ThreadedMotoServer

server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
server.start()
address = f"http://127.0.0.1:{server.get_host_and_port()[1]}"
direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
direct.open(urllib.request.Request(f"{address}/{sys.argv[1]}", method="PUT")).close()
print(address, flush=True)
threading.Event().wait()
