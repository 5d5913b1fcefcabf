"""The runner's child: it takes a job, compiles and loads it, and becomes the program."""

from __future__ import annotations

import ctypes
import marshal
import mmap
import os
import sys
import time
from ctypes import CFUNCTYPE, c_int, c_void_p
from typing import NoReturn

from minic.common.link_names import COUNTER
from minic.native.hosts.host import Code, Host
from minic.native.job import Job, Record


def serve_inherited(host: Host, pipe: int, page: int) -> NoReturn:
    pipe, page = host.take_over(pipe), host.take_over(page)
    memory = mmap.mmap(page, ctypes.sizeof(Record))
    os.close(page)
    serve(host, pipe, memory)


def serve(host: Host, pipe: int, page: mmap.mmap) -> NoReturn:
    """The child's whole life."""
    record = Record.from_buffer(page)
    try:
        record.process = os.getpid()
        host.become_child()
        record.lacks_llvm = True
        from minic.native import jit  # it loads LLVM, which the parent does without

        record.lacks_llvm = False
        loader = jit.Loader(host)
        loader.provide(COUNTER, ctypes.addressof(record) + Record.executed.offset)
        for field in ("process", "fault", "fault_address"):
            address = ctypes.addressof(record) + getattr(Record, field).offset
            loader.provide(f"minic_{field}", address)
        startup = loader.load_startup()
        if host.forks:  # a fresh Python has no time to spare
            loader.warm_up()
        with open(pipe, "rb", closefd=False) as file:
            job = Job(*marshal.load(file))
        if job.executable:
            host.limit_output(job.most_output)
            record.started_at = time.perf_counter_ns()
            host.execute(job.executable, job.arguments)
        program = loader.load_program(job)  # it may write to the cache
        host.limit_output(job.most_output)
        host.run(lambda: _start(host, job, startup, program, record), job.stack_bytes, pipe)
    finally:
        _fail(record)


def _start(host: Host, job: Job, startup: Code, program: Code, record: Record) -> NoReturn:
    """Gives this thread the state that a C program starts with, and calls `main`."""
    try:
        stack_start = CFUNCTYPE(c_void_p)(startup("minic_stack"))()
        record.stack_end = max(stack_start - host.stack_bytes(job.stack_bytes), 0)
        environment = host.prepare(startup, job)
        strings = [ctypes.create_string_buffer(os.fsencode(word)) for word in job.arguments]
        argv = (c_void_p * (len(strings) + 1))(*map(ctypes.addressof, strings))
        main = CFUNCTYPE(c_int, c_int, c_void_p, c_void_p, use_errno=True)(program("main"))
        record.started_at = time.perf_counter_ns()
        for label in job.constructors:
            CFUNCTYPE(None)(program(label))()
        ctypes.set_errno(0)
        host.libc.exit(main(len(strings), argv, environment))
    finally:
        _fail(record)


def _fail(record: Record) -> NoReturn:
    record.failure = repr(sys.exception()).encode()[: Record.failure.size]
    os._exit(70)
