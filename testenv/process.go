package testenv

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"syscall"
	"time"
)

// A watchdog is a shell that cleans up if this process dies, however it dies:
// it waits on a pipe whose other end only we hold.
type watchdog struct {
	shell *exec.Cmd
	pipe  io.Writer
}

// watch starts a watchdog whose script finds the argument in $0.
func watch(script, argument string) (*watchdog, error) {
	shell := exec.Command("sh", "-c", "read -r line || { "+script+"; }", argument)
	shell.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // out of reach of Ctrl-C
	pipe, err := shell.StdinPipe()
	if err != nil {
		return nil, err
	}
	if err := shell.Start(); err != nil {
		return nil, err
	}
	return &watchdog{shell, pipe}, nil
}

// dismiss ends the watchdog without running its script.
func (w *watchdog) dismiss() {
	fmt.Fprintln(w.pipe)
	_ = w.shell.Wait() // it is gone either way
}

// A process is a child that leads its own process group and cannot outlive us.
type process struct {
	pid     int
	logPath string
	exited  chan struct{}
	err     error // set before exited is closed
}

func spawn(cmd *exec.Cmd) (*process, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := cmd.Start(); err != nil {
		return nil, fmt.Errorf("%w (Go, a JDK and Maven must be installed)", err)
	}
	p := &process{pid: cmd.Process.Pid, exited: make(chan struct{})}
	dog, err := watch(`kill -s KILL -- "-$0"`, strconv.Itoa(p.pid))
	if err != nil {
		p.kill()
		_ = cmd.Wait() // killed
		return nil, err
	}
	go func() {
		p.err = cmd.Wait()
		dog.dismiss()
		close(p.exited)
	}()
	return p, nil
}

// kill ends the whole group. It fails only if that has ended already.
func (p *process) kill() { _ = syscall.Kill(-p.pid, syscall.SIGKILL) }

// stop returns once p, which may be nil, has exited. With no grace it is killed at once.
func (p *process) stop(grace time.Duration) {
	if p == nil {
		return
	}
	select {
	case <-p.exited:
		return
	default:
	}
	if grace > 0 {
		_ = syscall.Kill(p.pid, syscall.SIGTERM) // fails only if it has just exited
	}
	select {
	case <-p.exited:
	case <-time.After(grace):
		p.kill()
		<-p.exited
	}
}

func (p *process) log() string {
	text, err := os.ReadFile(p.logPath)
	if err != nil {
		return err.Error()
	}
	return string(text)
}

// startupLimit ends the wait for a server that hangs, when the context has no deadline.
const startupLimit = 5 * time.Minute

// startProcess starts a server and waits until ready, given its output so far, says yes.
func startProcess(ctx context.Context, name string, cmd *exec.Cmd, logPath string, ready func(log string) bool) (*process, error) {
	log, err := os.Create(logPath)
	if err != nil {
		return nil, err
	}
	cmd.Stdout, cmd.Stderr = log, log
	p, err := spawn(cmd)
	_ = log.Close() // we wrote nothing, and the child has its own handle
	if err != nil {
		return nil, fmt.Errorf("starting %s: %w", name, err)
	}
	p.logPath = logPath
	ctx, cancel := context.WithTimeout(ctx, startupLimit)
	defer cancel()
	for !ready(p.log()) {
		select {
		case <-p.exited:
			return nil, fmt.Errorf("%s exited as it started (%s):\n%s", name, cmd.ProcessState, p.log())
		case <-ctx.Done():
			p.stop(0)
			return nil, fmt.Errorf("waiting for %s: %w\n%s", name, ctx.Err(), p.log())
		case <-time.After(20 * time.Millisecond):
		}
	}
	return p, nil
}

// run runs a command to its end. An error carries its output.
func run(ctx context.Context, cmd *exec.Cmd) error {
	var output bytes.Buffer
	cmd.Stdout, cmd.Stderr = &output, &output
	p, err := spawn(cmd)
	if err != nil {
		return err
	}
	select {
	case <-ctx.Done():
		p.stop(0)
		return ctx.Err()
	case <-p.exited:
	}
	if p.err != nil {
		return fmt.Errorf("%s: %w\n%s", cmd.Args[0], p.err, &output)
	}
	return nil
}
