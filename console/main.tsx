import { render } from 'preact';

render(<h1>Tickyard</h1>, document.getElementById('app') as HTMLElement);
