declare module 'virtual:runtime-assets' {
  const assets: Record<import('../sandbox/protocol.ts').AssetName, { readonly url: string; readonly size: number }>;
  export default assets;
}

declare module 'virtual:python-api' {
  const api: import('./python-api.ts').PythonApi;
  export default api;
}

declare module 'virtual:wheels' {
  const urls: readonly string[];
  export default urls;
}
