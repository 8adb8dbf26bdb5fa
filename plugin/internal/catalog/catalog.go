// Package catalog keeps named graphs, each one immutable file mapped into memory.
package catalog

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"

	"github.com/hashicorp/go-hclog"

	"github.com/neo4j-succinct/neo4j-succinct/internal/projection"
	"github.com/neo4j-succinct/neo4j-succinct/internal/suggest"
	"github.com/neo4j-succinct/neo4j-succinct/internal/wire"
)

// unfinished starts the name of a file that is still being written.
const unfinished = ".unfinished-"

// A Catalog implements procedures.Catalog on a folder that no one else uses.
type Catalog struct {
	dir string
	log hclog.Logger

	// changing orders changes to the folder, so that readers never wait for the disk.
	changing sync.Mutex
	mu       sync.RWMutex
	graphs   map[string]*entry
}

// An entry is an open graph. It is unmapped when the catalog and all calls have released it.
type entry struct {
	graph   *projection.Projection
	users   atomic.Int64
	release func()
}

// Open opens every graph in dir, and removes files that were never finished.
func Open(dir string, log hclog.Logger) (*Catalog, error) {
	files, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	c := &Catalog{dir: dir, log: log, graphs: map[string]*entry{}}
	for _, file := range files {
		path := filepath.Join(dir, file.Name())
		if strings.HasPrefix(file.Name(), unfinished) {
			c.remove(path)
		} else if strings.HasSuffix(path, suffix) {
			if e, err := c.open(path); err != nil {
				log.Error("a graph file is damaged and will not be served", "file", path, "error", err)
			} else {
				c.graphs[e.graph.Name] = e
			}
		}
	}
	return c, nil
}

func (c *Catalog) open(path string) (*entry, error) {
	p, mapped, err := read(path)
	if err != nil {
		return nil, err
	}
	e := &entry{graph: p}
	e.users.Store(1)
	e.release = func() {
		if e.users.Add(-1) == 0 {
			if err := syscall.Munmap(mapped); err != nil {
				c.log.Error("cannot unmap a graph", "graph", p.Name, "error", err)
			}
		}
	}
	return e, nil
}

func (c *Catalog) remove(path string) {
	if err := os.Remove(path); err != nil && !errors.Is(err, os.ErrNotExist) {
		c.log.Warn("cannot remove an unfinished file", "error", err)
	}
}

// Names implements procedures.Catalog.
func (c *Catalog) Names() []string {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return slices.Sorted(maps.Keys(c.graphs))
}

// Has implements procedures.Catalog.
func (c *Catalog) Has(name string) bool {
	c.mu.RLock()
	defer c.mu.RUnlock()
	return c.graphs[name] != nil
}

// Acquire implements procedures.Catalog.
func (c *Catalog) Acquire(name string) (*projection.Projection, func(), error) {
	c.mu.RLock()
	e := c.graphs[name]
	if e != nil {
		e.users.Add(1)
	}
	c.mu.RUnlock()
	if e == nil {
		return nil, nil, c.unknown(name)
	}
	return e.graph, e.release, nil
}

func (c *Catalog) unknown(name string) error {
	return wire.Errorf(wire.Code_NOT_FOUND, "there is no graph %q%s: graph.list shows the graphs, and graph.project makes one",
		name, suggest.Hint(name, c.Names()))
}

// Put implements procedures.Catalog. The file takes its name only when it is whole.
func (c *Catalog) Put(built *projection.Projection, replace bool) (*projection.Projection, func(), error) {
	failed := func(err error) error {
		return fmt.Errorf("cannot store graph %q: %w: make room in the data folder, or check its rights", built.Name, err)
	}
	f, err := os.CreateTemp(c.dir, unfinished)
	if err != nil {
		return nil, nil, failed(err)
	}
	defer c.remove(f.Name())
	if err := errors.Join(write(f, built), f.Close()); err != nil {
		return nil, nil, failed(err)
	}
	e, err := c.open(f.Name())
	if err != nil {
		return nil, nil, failed(err)
	}

	c.changing.Lock()
	defer c.changing.Unlock()
	if !replace && c.Has(built.Name) {
		e.release()
		return nil, nil, projection.NameTaken(built.Name)
	}
	if err := os.Rename(f.Name(), filepath.Join(c.dir, fileName(built.Name))); err != nil {
		e.release()
		return nil, nil, failed(err)
	}
	e.users.Add(1)
	c.publish(built.Name, e)
	return e.graph, e.release, nil
}

// Drop implements procedures.Catalog.
func (c *Catalog) Drop(name string) error {
	c.changing.Lock()
	defer c.changing.Unlock()
	if !c.Has(name) {
		return c.unknown(name)
	}
	if err := os.Remove(filepath.Join(c.dir, fileName(name))); err != nil && !errors.Is(err, os.ErrNotExist) {
		return fmt.Errorf("cannot drop graph %q: %w: check the rights of the data folder", name, err)
	}
	c.publish(name, nil)
	return nil
}

// publish makes a change to the folder lasting, and shows it to readers.
func (c *Catalog) publish(name string, e *entry) {
	folder, err := os.Open(c.dir)
	if err == nil {
		err = errors.Join(folder.Sync(), folder.Close())
	}
	if err != nil {
		c.log.Warn("cannot flush the data folder; a power cut may undo the last change", "graph", name, "error", err)
	}
	c.mu.Lock()
	old := c.graphs[name]
	if c.graphs[name] = e; e == nil {
		delete(c.graphs, name)
	}
	c.mu.Unlock()
	if old != nil {
		old.release()
	}
}
