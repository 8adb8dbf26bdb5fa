package plugin

import (
	"bytes"
	"errors"
	"io/fs"
	"math/rand/v2"
	"net"
	"os"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"
	"unsafe"

	"github.com/hashicorp/go-hclog"

	"github.com/neo4j-succinct/neo4j-succinct/internal/callcount"
	"github.com/neo4j-succinct/neo4j-succinct/internal/sharedmem"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

const argumentLimit = 40 << 10

// launchDirect starts a plugin that takes direct connections, and returns its counts too.
func launchDirect(t *testing.T) (*Process, *callcount.Table) {
	self, err := os.Executable()
	must(t, err)
	names := []string{"degree", "other"}
	file, err := sharedmem.Create(callcount.FileSize(names))
	must(t, err)
	counts, err := callcount.Map(names, file)
	must(t, err, os.Remove(file.Name()))
	p, err := Launch(t.Context(), self, Settings{Dir: t.TempDir(), Direct: &Direct{argumentLimit, file, names}}, hclog.NewNullLogger())
	must(t, err, file.Close())
	t.Cleanup(p.Stop)
	return p, counts
}

// The places of the mailbox's words, as the jar knows them.
const (
	requests, inRun, responses, header, slotOpen = 0, 4, 16 << 10, 8, -1
)

// A client is the other half of a mailbox. Unlike the jar's, it can be told when to watch.
type client struct {
	*testing.T
	conn     *net.UnixConn
	frames   *wire.Framer
	file     *os.File
	memory   []byte
	patience time.Duration
	// taken counts the responses that came through the mailbox.
	taken int
	// ended waits until the plugin has let go of the connection.
	ended func()
}

func connect(t *testing.T, p *Process) *client {
	ours, file, err := socketPair()
	must(t, err)
	theirs, err := net.FileConn(file)
	must(t, err, file.Close())
	c := &client{T: t, conn: ours}
	unix, _ := theirs.(*net.UnixConn)
	c.ended, err = p.Hand(t.Context(), unix)
	must(t, err, theirs.Close())
	c.frames = wire.NewFramer(c)
	response, err := c.ask(&wire.Request{Body: &wire.Request_WantsMailbox{WantsMailbox: true}})
	must(t, err)
	c.file, err = os.OpenFile(response.GetMailbox(), os.O_RDWR, 0)
	must(t, err)
	c.memory, err = sharedmem.Map(c.file, 2*responses)
	must(t, err)
	t.Cleanup(func() { _ = errors.Join(ours.Close(), c.file.Close(), syscall.Munmap(c.memory)) })
	return c
}

func (c *client) word(at int) *atomic.Int32 { return (*atomic.Int32)(unsafe.Pointer(&c.memory[at])) }

func (c *client) Write(p []byte) (int, error) {
	if c.memory == nil {
		return c.conn.Write(p)
	}
	if c.patience > 0 {
		c.word(inRun).Store(1)
		c.word(responses).Store(slotOpen)
	}
	// A slot that is too small is left open, which must cost the plugin only its patience.
	if len(p) <= responses-header && c.word(requests).Load() == slotOpen &&
		c.word(requests).CompareAndSwap(slotOpen, int32(copy(c.memory[header:], p))) {
		return len(p), nil
	}
	return c.conn.Write(p)
}

func (c *client) Read(p []byte) (int, error) {
	if patience := c.patience; patience > 0 {
		c.patience = 0
		for began := time.Now(); c.word(responses).Load() == slotOpen && time.Since(began) < patience; {
			continue
		}
		if n := c.word(responses).Swap(0); n > 0 {
			c.taken++
			return copy(p, c.memory[responses+header:][:n]), nil
		}
	}
	return c.conn.Read(p)
}

func (c *client) ask(request *wire.Request) (*wire.Response, error) {
	response := new(wire.Response)
	if err := c.frames.Write(request); err != nil {
		return nil, err
	}
	return response, c.frames.Read(response, wire.LargestMessage)
}

// degree asks about a graph that does not exist, so that the answer repeats the name.
func (c *client) degree(graph string, node any) (message string, _ error) {
	arguments, err := wire.Of(graph, node)
	must(c.T, err)
	response, err := c.ask(&wire.Request{Body: &wire.Request_Call{Call: &wire.Call{Procedure: "degree", Arguments: arguments}}})
	return response.GetError().GetMessage(), err
}

func TestEachAnswerMeetsItsCallWhicheverWayEitherTakes(t *testing.T) {
	p, counts := launchDirect(t)
	c, rng := connect(t, p), rand.New(rand.NewPCG(1, 1))
	const calls = 3000
	var refused int64
	for i := range calls {
		name := "g" + strings.Repeat("x", i%7) + string(rune('a'+i%26))
		node := bytes.Repeat([]byte{1}, []int{1, 1, 1, 1, responses - 60 + rng.IntN(60), argumentLimit}[rng.IntN(6)])
		want := `"` + name + `"`
		if len(node) == argumentLimit {
			want, refused = "--max-argument-size", refused+1
		}
		c.patience = []time.Duration{0, time.Duration(rng.IntN(20_000)), time.Second}[rng.IntN(3)]
		if got, err := c.degree(name, node); err != nil || !strings.Contains(got, want) {
			t.Fatalf("call %d: got %q, %v, want %s", i, got, err, want)
		}
	}
	if c.taken < calls/4 {
		t.Errorf("only %d answers came through the mailbox", c.taken)
	}
	if _, err := os.Stat(c.file.Name()); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the mailbox still has a name: %v", err)
	}
	degree, other := callcount.Sum("degree", counts), callcount.Sum("other", counts)
	if degree.Errors != calls-refused || other.Errors != refused || degree.InFlight+other.InFlight != 0 {
		t.Errorf("with %d calls refused, the counts are %+v and %+v", refused, degree, other)
	}
}

// A host that drains goes by this, and would otherwise cut off the end of a slow reader's answer.
func TestAnAnswerThatWaitsForItsReaderKeepsThePluginBusy(t *testing.T) {
	p, counts := launchDirect(t)
	c := connect(t, p)
	const calls = 200 // whose errors repeat the long name, and fill the socket
	request, written := &wire.Request{Body: &wire.Request_Call{Call: &wire.Call{Procedure: strings.Repeat("x", 30<<10)}}}, make(chan error, 1)
	go func() {
		var err error
		for i := 0; i < calls && err == nil; i++ {
			err = c.frames.Write(request)
		}
		written <- err
	}()
	var before, now callcount.Totals
	for now.Errors == 0 || now != before || now.InFlight > 0 {
		time.Sleep(200 * time.Millisecond)
		before, now = now, callcount.Sum("other", counts)
	}
	if now.Errors == calls || !counts.Busy() {
		t.Errorf("after %d of %d calls, busy is %v", now.Errors, calls, counts.Busy())
	}
	for range calls {
		must(t, c.frames.Read(new(wire.Response), wire.LargestMessage))
	}
	must(t, <-written, c.conn.Close())
	if c.ended(); counts.Busy() {
		t.Error("the plugin is busy with no client")
	}
}

func TestADamagedMailboxCostsOnlyItsConnection(t *testing.T) {
	p, counts := launchDirect(t)
	// state waits for the plugin to watch the slot of requests, and puts a length there.
	state := func(length int32) func(*client) {
		return func(c *client) {
			for {
				c.patience = time.Second
				_, err := c.degree("g", 1)
				must(t, err)
				copy(c.memory[header:], []byte{3, 0xff, 0xff, 0xff})
				if c.word(requests).CompareAndSwap(slotOpen, length) {
					return
				}
			}
		}
	}
	for name, damage := range map[string]func(*client){
		"too long": state(responses), "negative": state(-2), "no message": state(4),
		"cut": func(c *client) {
			must(t, c.file.Truncate(0))
			must(t, wire.NewFramer(c.conn).Write(&wire.Request{Body: &wire.Request_Call{Call: &wire.Call{Procedure: "version"}}}))
		},
	} {
		c := connect(t, p)
		damage(c)
		c.ended()
		if got, err := connect(t, p).degree("g", 1); err != nil || !strings.Contains(got, `"g"`) {
			t.Errorf("%s: the next connection got %q, %v", name, got, err)
		}
	}
	if left := callcount.Sum("other", counts).InFlight + callcount.Sum("degree", counts).InFlight; left != 0 {
		t.Errorf("%d calls are counted as in flight", left)
	}
}
