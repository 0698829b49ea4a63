"""What every resource stands on: requests, retries, credentials, decoding, pagination and streams."""

from .arguments import NOT_GIVEN, NotGiven, RequestOptions, SequenceNotStr
from .auth import APIKey, Basic, Bearer, ClientCredentials, from_environment
from .bodies import BinaryBody, FormBody, JSONBody, MultipartBody, TextBody
from .calls import DEFAULT_MAX_RETRIES, DEFAULT_TIMEOUT, Settings
from .client import AsyncClient, AsyncResource, SyncClient, SyncResource
from .decoding import UnknownVariant
from .downloads import AsyncDownload, Download
from .errors import (
    APIConnectionError,
    APIError,
    APITimeoutError,
    AuthenticationError,
    BadRequestError,
    ConflictError,
    InternalServerError,
    NotFoundError,
    PermissionDeniedError,
    RateLimitError,
    SDKError,
    UnprocessableEntityError,
)
from .files import FileInput
from .hints import Tagged
from .imports import import_in_cycle, lazy_exports
from .models import BaseModel, ClashingModel
from .pages import AsyncPage, AsyncPaginator, Page
from .paging import CursorPaging, LinkPaging, NumberPaging, OffsetPaging
from .parameters import Styled
from .responses import APIResponse, async_raw_response, raw_response
from .streams import AsyncStream, Stream

__all__ = [
    "DEFAULT_MAX_RETRIES",
    "DEFAULT_TIMEOUT",
    "NOT_GIVEN",
    "APIConnectionError",
    "APIError",
    "APIKey",
    "APIResponse",
    "APITimeoutError",
    "AsyncClient",
    "AsyncDownload",
    "AsyncPage",
    "AsyncPaginator",
    "AsyncResource",
    "AsyncStream",
    "AuthenticationError",
    "BadRequestError",
    "BaseModel",
    "Basic",
    "Bearer",
    "BinaryBody",
    "ClashingModel",
    "ClientCredentials",
    "ConflictError",
    "CursorPaging",
    "Download",
    "FileInput",
    "FormBody",
    "InternalServerError",
    "JSONBody",
    "LinkPaging",
    "MultipartBody",
    "NotFoundError",
    "NotGiven",
    "NumberPaging",
    "OffsetPaging",
    "Page",
    "PermissionDeniedError",
    "RateLimitError",
    "RequestOptions",
    "SDKError",
    "SequenceNotStr",
    "Settings",
    "Stream",
    "Styled",
    "SyncClient",
    "SyncResource",
    "Tagged",
    "TextBody",
    "UnknownVariant",
    "UnprocessableEntityError",
    "async_raw_response",
    "from_environment",
    "import_in_cycle",
    "lazy_exports",
    "raw_response",
]
