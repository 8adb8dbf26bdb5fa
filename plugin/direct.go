package plugin

import (
	"errors"

	"github.com/hashicorp/go-hclog"

	"github.com/neo4j-succinct/neo4j-succinct/internal/callcount"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// A directStream is a client's own connection, which the host has admitted and handed over.
// It does what the host does for the calls that it relays: it limits, counts and logs them.
type directStream struct {
	*socketStream
	argumentBytes int64
	counts        *callcount.Table
	log           hclog.Logger
	call          callcount.Timing
}

var errNoCall = errors.New("a direct connection takes only whole calls, one at a time")

func (d *directStream) Recv() (*wire.Request, error) {
	for {
		request, err := d.receive(d.argumentBytes)
		_, refused := errors.AsType[*wire.Error](err)
		switch {
		case refused:
			d.call = d.counts.Begin("")
			err = d.Send(wire.Failure(err))
		case err != nil:
		case request.GetWantsMailbox():
			err = d.socketStream.Send(&wire.Response{Done: true, Mailbox: d.mailbox.Create()})
		case request.GetCall() == nil || d.call.Running():
			err = errNoCall
		default:
			d.call = d.counts.Begin(request.GetCall().GetProcedure())
			return request, nil
		}
		if err != nil {
			return nil, err
		}
	}
}

func (d *directStream) Send(response *wire.Response) error {
	if !response.GetDone() {
		err := d.socketStream.Send(response)
		if err != nil {
			d.cancel()
		}
		return err
	}
	failure, abandoned := response.GetError(), d.ctx.Err() != nil
	if failure != nil && !abandoned && failure.GetCode() == wire.Code_INTERNAL {
		d.log.Error("a call failed", "procedure", d.call.Procedure(), "error", failure.GetMessage())
	}
	d.mailbox.Expect()
	// The call is counted first, so that a caller who has its answer finds it in the metrics.
	return d.counts.Send(func() { d.endCall(failure != nil, abandoned) }, func() error { return d.socketStream.Send(response) })
}

func (d *directStream) endCall(failed, abandoned bool) {
	if d.call.Running() {
		d.call.End(failed, abandoned)
		d.call = callcount.Timing{}
	}
}

// answerDirectly serves a client until it leaves.
func (s *server) answerDirectly(socket *socketStream) {
	<-s.ready
	d := &directStream{socketStream: socket, argumentBytes: s.settings.Direct.ArgumentBytes, counts: s.counts, log: s.log}
	defer func() {
		d.endCall(true, true)
		cause := recover()
		// A fault here means that the client has cut the file of its mailbox, which ends only its connection.
		if _, fault := cause.(interface{ Addr() uintptr }); cause != nil && !fault {
			panic(cause)
		}
	}()
	_ = s.answer(d) // closing the connection tells the client
}
