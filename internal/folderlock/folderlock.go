// Package folderlock gives one process at a time the use of a folder.
package folderlock

import (
	"context"
	"errors"
	"io"
	"os"
	"syscall"
	"time"
)

// ErrHeld means that another process has the folder.
var ErrHeld = errors.New("another process is using it")

// Acquire makes dir, private to this user, if it is missing, and locks it,
// waiting until ctx ends. Closing the result, or the end of the process, unlocks it.
func Acquire(ctx context.Context, dir string) (io.Closer, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, err
	}
	folder, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	for {
		err := syscall.Flock(int(folder.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
		if err == nil {
			return folder, nil
		}
		if !errors.Is(err, syscall.EWOULDBLOCK) {
			return nil, errors.Join(err, folder.Close())
		}
		select {
		case <-ctx.Done():
			return nil, errors.Join(ErrHeld, folder.Close())
		case <-time.After(10 * time.Millisecond):
		}
	}
}
